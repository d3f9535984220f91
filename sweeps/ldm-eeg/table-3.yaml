# Table 3 and Figure 10: accuracy against parameters, by depth (n) and width (c).
name: ldm-eeg-table-3
extends: _seed.yaml
variants:
  depth=1 width=2: {model: {depth: 1, width: 2}}
  depth=1 width=4: {model: {depth: 1, width: 4}}
  depth=1 width=8: {model: {depth: 1, width: 8}}
  depth=2 width=2: {model: {depth: 2, width: 2}}
  depth=2 width=4: {model: {depth: 2, width: 4}}
  depth=2 width=8: {model: {depth: 2, width: 8}}
  SST-EmotionNet: {model: {type: sst-emotionnet, dropout: 0.5}}
report: {published: table-3, beside: table-3-whole-trials.yaml}
