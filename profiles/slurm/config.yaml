executor: slurm
jobs: 100

# Memory and time double with each attempt.
retries: 2

# A shared file system can be slow to show another node's files.
latency-wait: 60

# A failed job's finished steps are kept for the retry.
keep-incomplete: true

# squeue works with and without job accounting. The executor turns to sacct by itself on a
# cluster that forgets finished jobs too soon for squeue.
slurm-status-command: squeue
slurm-init-seconds-before-status-checks: 10

# Folder names then pass through no second shell.
slurm-pass-command-as-script: true

# Your site's settings go here, or on the command line.
# default-resources:
#   slurm_partition: short
#   slurm_account: thermal
