# Figure 4: CAT's reduction against its kernel. The paper's text does not give the grid.
name: channel-attention-figure-4-cat
extends: _basenet.yaml
variants:
  BaseNet: {}
  CAT:
    model.attention: cat
    grid:
      model.attention.reduction: [1, 2, 4, 8]
      model.attention.kernel: [3, 7, 11, 15]
report.published: figures-3-and-4
