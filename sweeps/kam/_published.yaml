# The paper's figures, in per cent: the mean, and the deviation if it gives one. See docs/papers.md.
table-1:
  source: Kuang and Michoski, Table 1
  rows:
    EEGNet: {scores: {accuracy: [90.34, 3.69]}, parameters: 3851, recipe: "96b7bbea"}
    EEGNet + QKV: {scores: {accuracy: [86.81, 4.19]}, parameters: 4940, recipe: "fbbe6cbd"}
    EEGNet + SE: {scores: {accuracy: [91.20, 3.42]}, parameters: 3933, recipe: "8465a663"}
    EEGNet + CBAM: {scores: {accuracy: [90.40, 3.97]}, parameters: 4033, recipe: "c63c70c7"}
    EEGNet + KAM: {scores: {accuracy: [91.89, 2.76]}, parameters: 3852, recipe: "6648fc90"}
    EEGNet + KAM a=-0.01: {scores: {accuracy: [91.89, 2.76]}, parameters: 3852, recipe: "95dab1c5"}
bound:
  source: Kuang and Michoski, Table 1 and its text
  rows:
    a=-0.1: {scores: {accuracy: [91.89, 2.76]}, parameters: 3852, recipe: "6648fc90"}
    a=0: {scores: {accuracy: [91.74, 3.02]}, parameters: 3852, recipe: "e4aa4449"}
