# Table 3 on High Gamma, where every network takes a 4 Hz high-pass and no other filter.
name: channel-attention-table-3-high-gamma
extends: _table-3.yaml
data:
  dataset: high-gamma              # by default its 44 motor electrodes, at 250 Hz
  reject: {amplitude: 800, window: [0, 4], channels: all}   # µV; the same trials for every network
  filter: &high-pass {low: 4, high: none}
split.test: {session: test}
variants.EEGNet.training.epochs: 1000
variants.TS-SEFFNet.data.filter: *high-pass
variants.EEGConformer.data.filter: *high-pass
variants.ATCNet.data.filter: *high-pass
variants.EEGTCNet.data.filter: *high-pass
report.published: table-3-high-gamma
