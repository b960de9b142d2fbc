# On a cluster, each job of these two rules is one job in the queue. Their inputs are ancient,
# because a key is a hash of all that decides the answer: a newer job.json changes nothing.


# Write, solve and measure one OpenFOAM case, in the folder of its job.json.
rule solve:
    input:
        job=ancient(outputs.JOB),
    output:
        measurement=outputs.MEASUREMENT,
    log:
        outputs.SOLVE_LOG,
    threads: bundles.ranks
    resources:
        mem_mb=bundles.memory_mb,
        runtime=bundles.minutes,
    shell:
        "{STEP} solve {wildcards.key} {threads} >{log}"


# The same for several short cases, one after the other. A rule's outputs cannot depend on a
# checkpoint, so this one gives all of its measurements in one file.
rule solve_bundle:
    input:
        bundle=ancient(outputs.BUNDLE),
        jobs=ancient(bundles.job_files),
    output:
        measurements=outputs.BUNDLE_MEASUREMENTS,
    log:
        "logs/bundles/{bundle}.log",
    resources:
        mem_mb=bundles.memory_mb,
        runtime=bundles.minutes,
    shell:
        "{STEP} solve_bundle {wildcards.bundle} >{log}"
