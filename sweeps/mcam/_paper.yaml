# The page of this folder: the paper's tables and figures, in its order. See docs/papers.md.
name: mcam
title: A Monotonicity Constrained Attention Module for Emotion Classification with Limited EEG Data
citation: Kuang et al., the arXiv preprint of 2022.
link: https://arxiv.org/abs/2208.08155
items:
  Table 1:
    caption: One-sided paired t-tests on F1
    specs: [table-1-eegnet.yaml, table-1-cbam.yaml, table-1-se.yaml, table-1-m1.yaml]
    show: tests
  Table 2:
    caption: Accuracy, specificity and F1 on DEAP
    specs: [table-2.yaml]
    notes:
      - The authors' script keeps Adam's state from one repetition to the next. Each of ours starts afresh.
      - The authors' code has no last dropout after QKV. The row “with dropout” puts it back, and is not in the paper.
  Figure 2:
    caption: The learned f of each prior, over subject 24's repetitions
    specs: [table-2.yaml]
    analyses: [figure-2]
  Figure 3:
    caption: A spatial filter on the scalp, over one subject's repetitions
    specs: [table-2.yaml]
    analyses: [figure-3]
    notes:
      - The paper does not name the subject. We take subject 24, as its Figures 2 and 5 do.
      - A filter's sign is arbitrary, so we align the repetitions' signs before averaging. The authors do not, and scale by minimum and maximum; their means can cancel, and their deviations grow.
  Figure 4:
    caption: Accuracy on low-pass filtered input, for subjects 12 and 24
    specs: [table-2.yaml]
    analyses: [figure-4]
    notes:
      - The authors take the best of the ten repetitions by its F1 on the test data, which flatters it. We show the mean of all ten, so our lines should lie lower.
  Figure 5:
    caption: Morphing scores, for subject 24
    specs: [table-2.yaml]
    analyses: [figure-5]
    published:                     # the deviation of the scores, from section 4.3
      EEGNet: "0.269"
      EEGNet + CBAM: "0.274"
      EEGNet + SE: "0.292"
      EEGNet + M1: "0.271"
      EEGNet + M2: "0.164"
      EEGNet + M3: "0.215"
    notes:
      - The authors take the best of the ten repetitions by its F1 on the test data, and examples from the whole recording. We take the first repetition, and test examples.
      - The scores rest on four single examples, which the paper does not name, so its deviations need not recur.
