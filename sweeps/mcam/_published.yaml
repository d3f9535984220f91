# The paper's figures, in per cent: the mean, and the deviation if it gives one. See docs/papers.md.
table-2:
  source: Kuang et al., Table 2
  rows:
    EEGNet:
      scores: {accuracy: [93.9, 5.4], specificity_weighted: [97.7, 1.9], f1_weighted: [94.0, 5.4]}
      parameters: 3020
      recipe: "d8c602b7"
    EEGNet + QKV:
      scores: {accuracy: [93.5, 5.0], specificity_weighted: [97.4, 2.3], f1_weighted: [93.5, 5.0]}
      parameters: 4109
      recipe: "6a881311"
    EEGNet + CBAM:
      scores: {accuracy: [94.3, 4.7], specificity_weighted: [97.9, 1.7], f1_weighted: [94.3, 4.6]}
      parameters: 3200
      recipe: "2b770f0a"
    EEGNet + SE:
      scores: {accuracy: [95.4, 3.8], specificity_weighted: [98.2, 1.5], f1_weighted: [95.4, 3.8]}
      parameters: 3102
      recipe: "e80e3cd1"
    EEGNet + M1:
      scores: {accuracy: [95.0, 4.7], specificity_weighted: [98.0, 1.9], f1_weighted: [94.9, 4.7]}
      parameters: 3061
      recipe: "01b8989d"
    EEGNet + M2:
      scores: {accuracy: [93.9, 6.1], specificity_weighted: [97.5, 2.6], f1_weighted: [93.8, 6.2]}
      parameters: 3061
      recipe: "1fe853b2"
    EEGNet + M3:
      scores: {accuracy: [95.0, 4.2], specificity_weighted: [97.9, 2.0], f1_weighted: [95.0, 4.2]}
      parameters: 3061
      recipe: "ac2fca02"
  tests:                           # Table 1
    - {row: EEGNet + M3, baseline: EEGNet, metric: f1_weighted, sided: one, p: 0.018}
    - {row: EEGNet + M3, baseline: EEGNet + CBAM, metric: f1_weighted, sided: one, p: 0.038}
    - {row: EEGNet + SE, baseline: EEGNet + M3, metric: f1_weighted, sided: one, p: 0.115}
    - {row: EEGNet + M3, baseline: EEGNet + M1, metric: f1_weighted, sided: one, p: 0.437}
