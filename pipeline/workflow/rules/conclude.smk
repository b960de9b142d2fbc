rule give_verdict:
    input:
        lambda wildcards: all_rounds(checkpoints),
    output:
        result=report(outputs.RESULT, category="Verdict"),
        summary=report(outputs.SUMMARY, category="Verdict"),
    log:
        "logs/give_verdict.log",
    localrule: True
    resources:
        mem_mb=1000,
        runtime=10,
    shell:
        "{STEP:q} give_verdict > {log}"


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
    shell:
        "{STEP:q} draw_pictures > {log}"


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
    shell:
        "{STEP:q} export_design > {log}"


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
    shell:
        "{STEP:q} write_report > {log}"
