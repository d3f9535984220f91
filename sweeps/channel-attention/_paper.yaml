# The page of this folder: the paper's tables and figures, in its order. See docs/papers.md.
name: channel-attention
title: "EEG motor imagery decoding: A framework for comparative analysis with channel attention mechanisms"
citation: Wimpff et al., the arXiv preprint of 2023.
link: https://arxiv.org/abs/2310.11198
items:
  Figure 2b:
    caption: From EEGNet and from ShallowNet to BaseNet, a change at a time
    specs: [figure-2b-eegnet.yaml, figure-2b-shallownet.yaml]
    show: [bars, table]
    notes:
      - The steps are our reading of section 2.2. The paper's text has numbers for the first and the last alone.
      - ShallowNet* is what that network's own authors report with cropped training.
  Table 1:
    caption: Every model in its best configuration, on BCI Competition IV 2a
    specs: [table-1.yaml]
    notes:
      - The paper chose each module's configuration by its accuracy on these test sessions. We take its choices as given.
  Figure 3:
    caption: SE's reduction, and ECA's kernel
    specs: [figure-3a.yaml, figure-3b.yaml]
    show: [curves, table]
    notes:
      - The grids are our choice. The paper's text has numbers for the best points alone.
  Table 2:
    caption: CATLite's poolings
    specs: [table-2.yaml]
  Figure 4:
    caption: Reduction against kernel, for CBAM and CAT
    specs: [figure-4-cbam.yaml, figure-4-cat.yaml]
    show: [heat-maps, table]
    notes:
      - The grids are our choice. The paper's text has numbers for the best points alone.
  Table 3:
    caption: The best models, on BCI Competition IV 2b and High Gamma
    specs: [table-3-2b.yaml, table-3-high-gamma.yaml]
