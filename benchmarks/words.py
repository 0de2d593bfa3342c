"""Counting the tree language."""

from measure import show_command


def run():
    for k in (2, 3, 1000):
        show_command(f"words 100000 --count -k {k}", 30)
    show_command("words 10000 --count --format bfile", 30)
