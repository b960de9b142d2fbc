# Both rules are checkpoints, because the solves are known only once the designs are chosen.
# Each also writes the cfd/<key>/job.json of every key in its queue.


checkpoint optimize:
    input:
        # It changes with the study file, the files that this names, the program and OpenFOAM.
        fingerprint=outputs.FINGERPRINT,
    output:
        study=outputs.STUDY,
        plan=outputs.PLAN.format(round=0),
        queue=outputs.QUEUE.format(round=0),
    log:
        "logs/optimize.log",
    localrule: True
    resources:
        mem_mb=1000,
        runtime=30,
    params:
        study_file=lambda wildcards: this_run.study_file,
    shell:
        "{STEP} optimize {params.study_file:q} >{log}"


checkpoint refine:
    input:
        study=outputs.STUDY,
        plans=rounds.earlier_plans,
        measurements=rounds.earlier_measurements,
    output:
        plan=outputs.PLAN,
        queue=outputs.QUEUE,
    log:
        "logs/refine/{round}.log",
    localrule: True
    resources:
        mem_mb=1000,
        runtime=30,
    shell:
        "{STEP} refine {wildcards.round} {input.measurements} >{log}"
