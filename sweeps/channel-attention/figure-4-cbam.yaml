# Figure 4: CBAM's reduction against its kernel. The paper's text does not give the grid.
name: channel-attention-figure-4-cbam
extends: _basenet.yaml
variants:
  BaseNet: {}
  CBAM:
    model.attention: cbam
    grid:
      model.attention.reduction: [1, 2, 4, 8]
      model.attention.kernel: [3, 7, 11, 15]
report.published: figures-3-and-4
