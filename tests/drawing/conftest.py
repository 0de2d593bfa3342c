import matplotlib.pyplot as plt
import pytest


@pytest.fixture(autouse=True)
def _with_figures_closed():
    plt.close("all")
