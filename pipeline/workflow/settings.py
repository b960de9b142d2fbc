"""What Finwright needs to know of Snakemake's command line.

Snakemake documents no way for a Snakefile to ask for these, so they are read from its `workflow`
object here and nowhere else. That is why pyproject.toml allows only one minor version of it.
"""

from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Settings:
    _workflow: Any

    @property
    def directory(self) -> str | None:
        """The value of --directory."""
        given = self._workflow.overwrite_workdir
        return str(given) if given else None

    @property
    def is_cluster_job(self) -> bool:
        """A job on a cluster reads the Snakefile again, and only runs its own rule."""
        return not self._workflow.is_main_process

    @property
    def local_cores(self) -> int | None:
        """The cores that the solves share, or None if they go to a cluster."""
        return (
            None if self._workflow.non_local_exec else self._workflow.resource_settings.cores or 1
        )

    @property
    def forces_solves(self) -> bool:
        dag = self._workflow.dag_settings
        return bool(dag.forceall or {"solve", "solve_bundle"} & {*dag.forcerun})

    @property
    def slurm_executor(self) -> Any:
        """The class of Snakemake's Slurm executor, or None if another is in use."""
        plugin = self._workflow.executor_plugin
        return plugin.executor if plugin.name == "slurm" else None
