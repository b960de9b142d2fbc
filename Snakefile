import sys

sys.path.insert(0, workflow.basedir)

from pipeline.storage import outputs
from pipeline.workflow import bundles
from pipeline.workflow.run import Run
from solvers.resources import PACKAGES_ROOT

this_run = Run(config, workflow)


workdir: this_run.out


include: PACKAGES_ROOT / "pipeline/workflow/rules/choose.smk"
include: PACKAGES_ROOT / "pipeline/workflow/rules/cfd.smk"
include: PACKAGES_ROOT / "pipeline/workflow/rules/conclude.smk"


rule all:
    default_target: True
    input:
        # Named here too, so that a solve that failed is tried again although a result exists.
        lambda wildcards: this_run.solves.all_rounds(checkpoints),
        outputs.RESULT,
        outputs.REPORT,
        outputs.EXPORTS,
    localrule: True


onstart:
    this_run.start()


onsuccess:
    this_run.finish()


onerror:
    this_run.finish_with_faults(log)
