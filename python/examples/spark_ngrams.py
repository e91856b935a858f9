"""Counts n-grams with PySpark, freezes the part files, and broadcasts the blob for lookups.

    python spark_ngrams.py TEXT OUTPUT.frost

It prints the lines of the text that its own counts find most typical. Without a master from
`spark-submit` it runs in local mode. On a cluster, put the parts where the driver can read them.
"""

import subprocess
import sys
import tempfile
from math import log
from operator import add

from pyspark.sql import SparkSession

import frostrie

ORDER = 3


def grams_of(line: str) -> list[str]:
    """List the n-grams of a line, of every order up to ORDER."""
    words = line.lower().split()
    orders = range(1, ORDER + 1)
    return [" ".join(words[at : at + n]) for n in orders for at in range(len(words) - n + 1)]


def typicality(counts: frostrie.Ngrams, line: str) -> float:
    """Give the mean log score of each word after those before it."""
    words = line.lower().split()
    windows = [words[max(0, end - ORDER) : end] for end in range(1, len(words) + 1)]
    return sum(log(counts.score(window)) for window in windows) / len(windows)


def main(text: str, blob: str) -> None:
    """Count, freeze and look up."""
    spark = SparkSession.builder.appName("frostrie").getOrCreate().sparkContext
    lines = spark.textFile(text).filter(lambda line: bool(line.split()))
    with tempfile.TemporaryDirectory() as folder:
        counts = lines.flatMap(grams_of).map(lambda gram: (gram, 1)).reduceByKey(add)
        counts.map(lambda row: f"{row[0]}\t{row[1]}").saveAsTextFile(f"{folder}/parts")
        # The command reads a folder of parts, and sorts on disk what does not fit in memory.
        command = ["ngrams", "build", f"{folder}/parts", "-o", blob]
        subprocess.run([sys.executable, "-m", "frostrie", *command], check=True)

    shared = spark.broadcast(frostrie.open(blob))
    for _, line in lines.map(lambda line: (typicality(shared.value, line), line)).top(3):
        print(line)
    spark.stop()


if __name__ == "__main__":
    main(*sys.argv[1:])
