# These run in Snakemake's own process, which loads their libraries while the solver runs.


rule give_verdict:
    input:
        study=outputs.STUDY,
        plans=rounds.all_plans,
        measurements=rounds.all_measurements,
    output:
        result=report(outputs.RESULT, category="Verdict"),
        summary=report(outputs.SUMMARY, category="Verdict"),
    log:
        "logs/give_verdict.log",
    localrule: True
    resources:
        mem_mb=1000,
        runtime=10,
    run:
        concluding.give_verdict(input.measurements, log[0])


# Which pictures and exports exist depends on the result, so the output is the index that lists
# them. It is not directory(), because Snakemake would then delete a user's own files there.
# Both rules read the fields of the case that the result names.
rule draw_pictures:
    input:
        result=outputs.RESULT,
    output:
        index=outputs.PICTURES,
    log:
        "logs/draw_pictures.log",
    localrule: True
    resources:
        mem_mb=2000,
        runtime=10,
    run:
        concluding.draw_pictures(log[0])


rule export_design:
    input:
        result=outputs.RESULT,
    output:
        index=outputs.EXPORTS,
    log:
        "logs/export_design.log",
    localrule: True
    resources:
        mem_mb=2000,
        runtime=10,
    run:
        concluding.export_design(log[0])


rule write_report:
    input:
        result=outputs.RESULT,
        pictures=outputs.PICTURES,
        exports=outputs.EXPORTS,
    output:
        page=report(outputs.REPORT, category="Verdict"),
    log:
        "logs/write_report.log",
    localrule: True
    resources:
        mem_mb=1000,
        runtime=10,
    run:
        concluding.write_report(log[0])
