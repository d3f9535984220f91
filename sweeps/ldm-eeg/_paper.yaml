# The page of this folder: the paper's tables and figures, in its order. See docs/papers.md.
name: ldm-eeg
title: "LDM-EEG: A Lightweight EEG Emotion Recognition Method Based on Dual-stream Structure Scaling and Multiple Attention Mechanisms"
citation: Lei and Liu, Computer Science 50(6A), 220300262, 2023.
link: https://doi.org/10.11896/jsjkx.220300262
items:
  Table 2:
    caption: LDM-EEG against other models, on SEED
    specs: [table-2.yaml]
    notes:
      - Our SST-EmotionNet is TorchEEG's, with 1.58M parameters. The paper counts 2.29M, and does not give the settings that would explain it.
  Table 3:
    caption: Accuracy and parameters, by depth (n) and width (c)
    specs: [table-3.yaml]
  Figure 10:
    caption: Accuracy against parameters
    specs: [table-3.yaml]
    show: parameters
  Table 4:
    caption: With and without the gate on the channels
    specs: [table-4.yaml]
  Table 5:
    caption: Attention before all four stages, or before the last two
    specs: [table-5.yaml]
  Table 6:
    caption: The kind of 3D convolution
    specs: [table-6.yaml]
    notes:
      - The authors did not publish the pseudo-3D block. Ours follows the paper's description and has 1.73M parameters against its 2.10M, so it is not the same network.
