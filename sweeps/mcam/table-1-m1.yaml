# Table 1: is M3's F1 above M1's? The paper has p = 0.437.
name: mcam-table-1-m1
extends: _table-1.yaml
variants:
  EEGNet + M1: {model.attention: {type: mcam, prior: m1}}
  EEGNet + M3: {model.attention: {type: mcam, prior: m3}}
report: {published: table-2, beside: table-1-m1-whole-trials.yaml}
