#!/usr/bin/env bash
# Spark's discovery script: prints the GPUs that this process may use, and fails if the driver cannot list them.
set -euo pipefail
if [[ -v CUDA_VISIBLE_DEVICES ]]; then
  # CUDA stops reading the list at the first entry that is neither an index nor a UUID.
  found=$(tr -d ' ' <<< "$CUDA_VISIBLE_DEVICES" | tr , '\n' | sed -nE '/^([0-9]+|(GPU|MIG)-[[:alnum:]/-]+)$/!q; p')
else
  found=$(nvidia-smi --query-gpu=index --format=csv,noheader)
fi
addresses=$(sed -n 's/..*/"&"/p' <<< "$found" | paste -sd,)
echo "{\"name\": \"gpu\", \"addresses\": [$addresses]}"
