# Table 3 on BCI Competition IV 2b: sessions 1 to 3 train, and 4 and 5 are the test.
name: channel-attention-table-3-2b
extends: _table-3.yaml
data.dataset: bcic-iv-2b
split.test: {session: [4, 5]}
variants.EEGNet.training.epochs: 1000
variants.TS-SEFFNet.data.window: [0, 4.5]
variants.ATCNet.data.window: [0, 4.5]
report.published: table-3-2b
