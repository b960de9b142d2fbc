# Snakemake applies this profile by itself, because it lies beside the Snakefile.

# One crashed solve must not stop the others.
keep-going: true

# Every output appears whole or not at all, so what a killed job left behind is finished work.
ignore-incomplete: true
keep-incomplete: true

# A run takes a lock of its own, which ends with the process and so never needs --unlock.
nolock: true

# A changed study touches work/fingerprint, and a changed design gets a new case folder.
rerun-triggers: [mtime]

# The `run:` rules share Snakemake's process, which has loaded their libraries beforehand.
force-use-threads: true

# The default scheduler starts a linear-programming solver for every few jobs.
scheduler: greedy

quiet: [rules, host, reason]
