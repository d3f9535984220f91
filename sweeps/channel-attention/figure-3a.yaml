# Figure 3a: SE's reduction. The paper's text does not give the grid.
name: channel-attention-figure-3a
extends: _basenet.yaml
variants:
  BaseNet: {}
  SE:
    model.attention: se
    grid: {model.attention.reduction: [1, 2, 4, 8, 16]}
report.published: figures-3-and-4
