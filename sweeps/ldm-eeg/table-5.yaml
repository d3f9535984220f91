# Table 5: attention before all four stages, or before the last two alone?
name: ldm-eeg-table-5
extends: _seed.yaml
grid:
  model.depth: [1, 2]
  model.placement: ["1111", "0011"]
report: {published: table-5, beside: table-5-whole-trials.yaml}
