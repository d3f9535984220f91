"""Measures how a BaseNet cell scales with cores, trials and steps."""

from cases import BASENET
from processes import G1, java, numbers


def measure(what: str, *flags: str) -> list[float]:
    return numbers(java("CoreScaling", [what, BASENET.workload()], (*G1, *flags)))


def main() -> None:
    print("| measure | result |\n|---|---|")
    together, cores = measure("cores")
    print(f"| two cells on two cores, against one after the other | {together:.2f} times as fast |")
    print(f"| cores that one cell keeps busy | {cores:.2f} |")
    print(f"| an epoch on ten times the trials | {measure('trials')[0]:.1f} times as long |")
    heap, resident, last_heap, last_resident = measure("memory", "-Xms512m", "-Xmx512m")
    print(f"| live heap at steps 500 and 5,000, of 512 MB | {heap:.0f} and {last_heap:.0f} MB |")
    print(f"| resident memory then | {resident:.0f} and {last_resident:.0f} MB |")


if __name__ == "__main__":
    main()
