executor: slurm
jobs: 100

# Memory and time double with each attempt.
retries: 2

# A shared file system can be slow to show another node's files.
latency-wait: 60

# squeue works with and without job accounting. A job that it has forgotten is judged by its output.
slurm-status-command: squeue
slurm-init-seconds-before-status-checks: 10

# Folder names then pass through no second shell.
slurm-pass-command-as-script: true

# Your site's settings go here, or on the command line.
# default-resources:
#   slurm_partition: short
#   slurm_account: thermal
