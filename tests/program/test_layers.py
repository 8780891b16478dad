"""Dependencies point one way, and a type's name means one thing."""
import re
import unittest
from collections import Counter

from tests.support import ROOT

SOURCES = [path for top in ("src", "ui") for path in sorted((ROOT / top).rglob("*.[ch]"))]
LAYERS = [["base"], ["data"], ["solve"], ["echo", "porters", "radiology", "clinics"], ["booking"], ["rota"],
          ["io"], ["store"], ["app"], ["cli"]]
RANK = {folder: rank for rank, folders in enumerate(LAYERS) for folder in folders}


def includes():
    for path in SOURCES:
        for header in re.findall(r'^#include "(.+)"', path.read_text(), re.MULTILINE):
            yield path.relative_to(ROOT).parts, header.split("/")


class Layers(unittest.TestCase):
    def test_nothing_includes_a_layer_above_or_beside_it(self):
        wrong = [(path, header) for path, header in includes()
                 if path[0] == "src" and header[0] != path[1] and RANK.get(header[0], len(LAYERS)) >= RANK[path[1]]]
        self.assertEqual(wrong, [])

    def test_screens_reach_the_store_through_the_app(self):
        self.assertEqual([path for path, header in includes() if path[0] == "ui" and header[0] == "store"], [])

    def test_our_methods_and_the_papers_stay_apart(self):
        self.assertEqual([path for path, header in includes() if {"auto", "papers"} == {*path[2:3], *header[1:2]}], [])

    def test_no_two_types_have_one_name(self):
        names = Counter(name for path in SOURCES for name in re.findall(r"^\} (\w+);", path.read_text(), re.MULTILINE)
                        if name[0].isupper())
        self.assertEqual([name for name, count in names.items() if count > 1], [])
