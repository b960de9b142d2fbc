import sys

sys.path.insert(0, workflow.basedir)

from pipeline.storage import outputs
from pipeline.workflow import bundles, concluding
from pipeline.workflow.hooks import Hooks
from pipeline.workflow.opening import opened_for
from pipeline.workflow.rounds import Rounds
from pipeline.workflow.settings import Settings
from pipeline.workflow.step import COMMAND as STEP
from solvers.resources import PACKAGES_ROOT

settings = Settings(workflow)
this_run = opened_for(config, settings)
rounds = Rounds(checkpoints, settings)
hooks = Hooks(this_run, settings)


workdir: this_run.out


wildcard_constraints:
    round="[1-9][0-9]*",
    key="[^/]+",
    bundle="[0-9a-f]+",


include: PACKAGES_ROOT / "pipeline/workflow/rules/choose.smk"
include: PACKAGES_ROOT / "pipeline/workflow/rules/cfd.smk"
include: PACKAGES_ROOT / "pipeline/workflow/rules/conclude.smk"


rule all:
    default_target: True
    input:
        # Named here too, so that a missing solve is made although a result exists.
        rounds.all_measurements,
        outputs.RESULT,
        outputs.REPORT,
        outputs.EXPORTS,
    localrule: True


onstart:
    hooks.on_start()


onsuccess:
    hooks.on_success()


onerror:
    hooks.on_error(rounds.finished_measurements())
