# Snakemake applies this profile by itself, because it lies beside the Snakefile.

# One crashed solve must not stop the others.
keep-going: true

# Every output appears whole or not at all, so what a killed run left behind is finished work.
ignore-incomplete: true

# The Snakefile takes a lock of its own, which ends with the process.
nolock: true

# A changed study touches work/fingerprint, and a changed design gets a new case folder.
rerun-triggers: [mtime]

# A rule only hands its step to a worker process, so it needs no Snakemake of its own.
force-use-threads: true

# The default scheduler starts a linear-programming solver for every few jobs.
scheduler: greedy

quiet: [rules, host, reason]
