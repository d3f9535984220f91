# The page of this folder: the paper's tables and figures, in its order. See docs/papers.md.
name: kam
title: KAM – a Kernel Attention Module for Emotion Classification with EEG Data
citation: Kuang and Michoski, the arXiv preprint of 2022.
link: https://arxiv.org/abs/2208.08161
items:
  Figure 3:
    caption: Accuracy, precision, specificity and F1 over the subjects
    specs: [figure-3.yaml]
    show: boxes
    variants: [EEGNet, EEGNet + QKV, EEGNet + SE, EEGNet + CBAM, EEGNet + KAM]
  Table 1:
    caption: Mean accuracy on SEED, and α's lower bound from the text
    specs: [table-1.yaml, bound.yaml]
    notes:
      - The paper bounds α at −0.1, and its training script at −0.01. Which of them gave the table is not known, so both rows stand beside its figure.
      - The authors' script keeps Adam's state and its decayed rate from one fold to the next, so a fold's start depends on data that it later tests on. Each of our folds starts afresh.
      - The authors' code has no last dropout after QKV and KAM. The rows “with dropout” put it back, and are not in the paper.
  Figure 4:
    caption: A spatial filter on the scalp, over subject 1's five folds
    specs: [table-1.yaml]
    analyses: [figure-4]
    notes:
      - A filter's sign is arbitrary, so we align the folds' signs before averaging. The authors do not, and scale by minimum and maximum; their means can cancel, and their deviations grow.
      - The paper finds large weights near T7 in all models, with a small deviation.
  Figure 5:
    caption: The learned α by subject (A), and accuracy against α for subject 1's first fold (B)
    specs: [table-1.yaml]
    analyses: [figure-5a, figure-5b]
    notes:
      - As in the paper, B uses all windows of the first three clips, most of which were trained on. The paper's model learned α = 0.0406.
  Figure 6:
    caption: ∂logit/∂α against α (A to C), and at the learned α (D)
    specs: [table-1.yaml]
    analyses: [figure-6]
    notes:
      - The model and the windows are those of Figure 5B. In the paper, the spread of each logit's gradient falls as α goes from 0 to 0.1.
  Figure 7:
    caption: Prediction transition curves of three models, on the same examples
    specs: [table-1.yaml]
    analyses: [figure-7]
    notes:
      - The paper does not name its three examples. Ours are the first test windows of subject 1's first fold that all three models predict correctly.
