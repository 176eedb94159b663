"""Reads a log with Python's mcap, from the start and then by its indexes, and prints what each way found."""

import collections
import json
import sys

from mcap.reader import NonSeekingReader, SeekingReader


def counted(reader):
    counts = collections.Counter()
    for _, channel, message in reader.iter_messages():
        json.loads(message.data)
        counts[channel.topic] += 1
    return counts


with open(sys.argv[1], "rb") as file:
    streamed = counted(NonSeekingReader(file, validate_crcs=True))
    file.seek(0)
    reader = SeekingReader(file, validate_crcs=True)
    summary = reader.get_summary()
    stated = summary.statistics.channel_message_counts
    found = {
        "streamed": streamed,
        "indexed": counted(reader),
        "stated": {summary.channels[channel].topic: count for channel, count in stated.items()},
        "version": json.loads(next(reader.iter_attachments()).data)["version"],
    }
print(json.dumps(found))
