# Writes, solves and measures each case of one bundle. On a cluster this is one job in the queue.
rule solve:
    input:
        bundle=ancient(outputs.BUNDLE),
    output:
        done=outputs.BUNDLE_DONE,
    log:
        "logs/bundles/{bundle}.log",
    wildcard_constraints:
        bundle="[0-9a-f]+",
    threads: bundles.ranks
    resources:
        mem_mb=bundles.memory_mb,
        runtime=bundles.minutes,
    run:
        this_run.solve(wildcards.bundle, threads, log[0])
