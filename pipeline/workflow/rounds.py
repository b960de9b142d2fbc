"""The rules' input functions. A round is one plan and its solves; refinement adds further rounds.

Snakemake calls them in the output folder, and again whenever a checkpoint has finished.
"""

from pathlib import Path
from typing import Any

from pipeline.cfd.resources import likely_seconds
from pipeline.storage import files, outputs
from pipeline.workflow import bundles, events
from pipeline.workflow.settings import Settings


class Rounds:
    def __init__(self, checkpoints: Any, settings: Settings) -> None:
        self._checkpoints, self._settings = checkpoints, settings
        # Solves are shared out once, or the jobs would change as they finish.
        self._measurements: dict[tuple[str, int], list[str]] = {}

    def all_plans(self, wildcards: Any) -> list[str]:
        return [planned.plan for planned in self._planned()]

    def all_measurements(self, wildcards: Any) -> list[str]:
        return self._measurements_of(self._planned())

    def earlier_plans(self, wildcards: Any) -> list[str]:
        return [planned.plan for planned in self._planned(int(wildcards.round))]

    def earlier_measurements(self, wildcards: Any) -> list[str]:
        return self._measurements_of(self._planned(int(wildcards.round)))

    def finished_measurements(self) -> list[str]:
        """Those that exist, of all the files that this run has asked for."""
        asked = (file for of_round in self._measurements.values() for file in of_round)
        return [file for file in asked if Path(file).exists()]

    def _planned(self, most: int | None = None) -> list[Any]:
        """The outputs of each round's checkpoint, up to the last round or to so many."""
        planned = [self._checkpoints.optimize.get().output]
        while len(planned) != most and files.read_json(Path(planned[-1].queue))["more"]:
            planned.append(self._checkpoints.refine.get(round=len(planned)).output)
        return planned

    def _measurements_of(self, planned: list[Any]) -> list[str]:
        needed = []
        for queue in (Path(one.queue) for one in planned):
            version = (str(queue), queue.stat().st_mtime_ns)
            if version not in self._measurements:
                self._measurements[version] = self._share_out(files.read_json(queue)["keys"])
            needed += self._measurements[version]
        return needed

    def _share_out(self, keys: list[str]) -> list[str]:
        """A file for each bundle of short solves that are still to do, and one for each other."""
        alone = {key: outputs.MEASUREMENT.format(key=key) for key in keys}
        is_forced = self._settings.forces_solves
        left = {
            key: bundles.job_file(key)
            for key, measurement in alone.items()
            if is_forced or not Path(measurement).exists()
        }
        events.tell("round", [len(keys), {key: likely_seconds(job) for key, job in left.items()}])
        of_bundles = []
        for bundle in bundles.bundled(left, self._settings.local_cores):
            if len(bundle) > 1:
                of_bundles.append(bundles.request(bundle))
                for key in bundle:
                    del alone[key]
        return [*alone.values(), *of_bundles]
