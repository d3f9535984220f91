#!/usr/bin/env bash
# Spark's discovery script: prints this machine's GPUs, and fails if the driver cannot list them.
set -euo pipefail
addresses=$(nvidia-smi --query-gpu=index --format=csv,noheader | sed 's/.*/"&"/' | paste -sd,)
echo "{\"name\": \"gpu\", \"addresses\": [$addresses]}"
