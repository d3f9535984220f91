# Table 2: LDM-EEG against SST-EmotionNet, which the authors trained again by the same routine.
# The table's other rows are quoted from their own papers.
name: ldm-eeg-table-2
extends: _seed.yaml
variants:
  SST-EmotionNet: {model: {type: sst-emotionnet, dropout: 0.5}}   # the dropout of its authors' code
  LDM-EEG: {}
report: {published: table-2, beside: table-2-whole-trials.yaml}
