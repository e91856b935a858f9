"""Filters texts by perplexity with PySpark and a broadcast language model.

    frostrie lm train clean.txt --order 3 --lowercase -o clean.frost
    python spark_perplexity.py clean.frost TEXTS OUTPUT_FOLDER MAX_PERPLEXITY

Each line of TEXTS is one text. Those that surprise the model least are most like the clean text,
and are kept. Without a master from `spark-submit` it runs in local mode.
"""

import sys
from collections.abc import Iterable, Iterator
from itertools import islice

from pyspark.sql import SparkSession

import frostrie

#: A batch of this many texts is scored in one call, which is quicker than one by one.
BATCH = 10_000


def fluent(model: frostrie.LanguageModel, texts: Iterable[str], limit: float) -> Iterator[str]:
    """Yield the texts whose perplexity is at most `limit`."""
    rest = iter(texts)
    while batch := list(islice(rest, BATCH)):
        scores = model.score_many(text.lower() for text in batch)
        for text, score in zip(batch, scores, strict=True):
            if score.words > 0 and score.perplexity <= limit:
                yield text


def main(model: str, texts: str, output: str, max_perplexity: str) -> None:
    """Send the model to each worker once, and filter there."""
    spark = SparkSession.builder.appName("frostrie").getOrCreate().sparkContext
    shared, limit = spark.broadcast(frostrie.open(model)), float(max_perplexity)
    kept = spark.textFile(texts).mapPartitions(lambda part: fluent(shared.value, part, limit))
    kept.saveAsTextFile(output)
    spark.stop()


if __name__ == "__main__":
    main(*sys.argv[1:])
