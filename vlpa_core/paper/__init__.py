"""The experiments of the paper, recomputed and set beside its published values."""

CITATION = (
    "Fang, Wang, Liu, Wu, Tang and Zheng, Community Detection through Vector-label Propagation Algorithms"
)
