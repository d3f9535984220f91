# Table 4: does the gate on the channels help?
name: ldm-eeg-table-4
extends: _seed.yaml
variants:
  no channel gate: {model.gates: [position, band]}
  channel gate: {}
report: {published: table-4, beside: table-4-whole-trials.yaml}
