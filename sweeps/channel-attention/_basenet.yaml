# Wimpff et al. 2023: BaseNet's routine on BCI Competition IV 2a. A model a subject, five seeds.
data:
  dataset: bcic-iv-2a
  filter: {high: 40}
  window: [0, 4]
  standardize: electrode-sample    # as their code does; the paper's text has `electrode`
split: {type: fixed, test: {session: E}}
model: {type: basenet}
training:
  epochs: 1000
  batch: 64
  optimizer: {type: adam, lr: 1e-3}
  schedule: {type: cosine, warmup: 20}
seeds: [0, 1, 2, 3, 4]
report: {deviation: seeds}
