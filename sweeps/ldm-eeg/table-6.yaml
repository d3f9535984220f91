# Table 6: the kind of 3D conv. The authors did not publish `pseudo`; see docs/models.md.
name: ldm-eeg-table-6
extends: _seed.yaml
variants:
  pseudo: {model.conv: pseudo}
  depthwise: {model.conv: depthwise}
report: {published: table-6, beside: table-6-whole-trials.yaml}
