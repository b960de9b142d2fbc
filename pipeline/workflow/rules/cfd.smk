# On a cluster the three steps of one case wait in the queue once, as the group `cfd`.


wildcard_constraints:
    key="[a-z0-9-]+",


rule write_case:
    input:
        # The key already stands for the job's content, so a rewritten file is no change.
        job=ancient(outputs.JOB),
    output:
        case=outputs.WRITTEN,
    log:
        "logs/write_case/{key}.log",
    group:
        "cfd"
    resources:
        mem_mb=needs.memory_mb,
        runtime=needs.short_step_minutes,
    shell:
        "{STEP:q} write_case {wildcards.key} > {log}"


rule solve:
    input:
        case=outputs.WRITTEN,
    output:
        solution=outputs.SOLUTION,
    log:
        "logs/solve/{key}.log",
    # Finishing a case before starting another keeps the disk small and a killed run's loss low.
    priority: 1
    group:
        "cfd"
    threads: needs.ranks
    resources:
        mem_mb=needs.memory_mb,
        runtime=needs.solve_minutes,
    shell:
        "{STEP:q} solve {wildcards.key} {threads} > {log}"


rule measure:
    input:
        solution=outputs.SOLUTION,
    output:
        measurement=outputs.MEASUREMENT,
    log:
        "logs/measure/{key}.log",
    priority: 2
    group:
        "cfd"
    resources:
        mem_mb=needs.memory_mb,
        runtime=needs.short_step_minutes,
    shell:
        "{STEP:q} measure {wildcards.key} > {log}"
