# Figure 3b: ECA's kernel. The paper's text does not give the grid.
name: channel-attention-figure-3b
extends: _basenet.yaml
variants:
  BaseNet: {}
  ECA:
    model.attention: eca
    grid: {model.attention.kernel: [3, 5, 7, 9, 11, 13, 15]}
report.published: figures-3-and-4
