# Table 1: is SE's F1 above M3's? The paper has p = 0.115.
name: mcam-table-1-se
extends: _table-1.yaml
variants:
  EEGNet + M3: {model.attention: {type: mcam, prior: m3}}
  EEGNet + SE: {model.attention: {type: se, reduction: 8, bias: true}}
report: {published: table-2, beside: table-1-se-whole-trials.yaml}
