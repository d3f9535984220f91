# Table 1: is M3's F1 above CBAM's? The paper has p = 0.038.
name: mcam-table-1-cbam
extends: _table-1.yaml
variants:
  EEGNet + CBAM: {model.attention: {type: cbam, reduction: 8, kernel: 7, bias: mlp}}
  EEGNet + M3: {model.attention: {type: mcam, prior: m3}}
report: {published: table-2, beside: table-1-cbam-whole-trials.yaml}
