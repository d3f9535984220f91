# Table 1: is M3's F1 above EEGNet's? The paper has p = 0.018.
name: mcam-table-1-eegnet
extends: _table-1.yaml
variants:
  EEGNet: {}
  EEGNet + M3: {model.attention: {type: mcam, prior: m3}}
report: {published: table-2, beside: table-1-eegnet-whole-trials.yaml}
