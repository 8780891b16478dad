"""Importing and exporting from the Data screen."""
from tests.transfer.files import DEPARTMENT
from tests.support import CLEAR, ENTER, ESC, Case


class Transfer(Case):
    def setUp(self):
        super().setUp()
        self.load(**DEPARTMENT)
        self.terminal = self.open_screen().type("7").expect("import")

    def test_an_import_is_previewed_first(self):
        (self.folder / "skills.csv").write_text("specialist,echo_type,minutes\nZoë,TTE,25\nBrandt,TTE,15\n")
        self.terminal.type("i").expect("Path").type("~/skills.csv", ENTER)
        self.terminal.expect("remove Zoë, TEE", "minutes from 20 to 25").type(ESC).expect("Nothing was imported")
        self.assertEqual(len(self.table("skills")), 3)
        self.terminal.type(ENTER).expect("What will change").type("y").expect("Imported")
        self.assertEqual(len(self.table("skills")), 2)

    def test_problems_are_listed_and_the_path_is_kept(self):
        (self.folder / "skills.csv").write_text("specialist,echo_type,minutes\nBrant,TTE,15\n")
        self.terminal.type("i").expect("Path").type("nowhere", ENTER).expect("There is no file")
        self.terminal.type(CLEAR, "skills.csv", ENTER).expect('"Brandt"?').type(ESC).expect("skills.csv", "1 problem")

    def test_an_export_asks_before_it_replaces(self):
        path = self.folder / "week.xlsx"
        path.write_text("old")
        self.terminal.type("x").expect("Folder").type("~/week.xlsx", ENTER).expect("will be replaced")
        self.terminal.type(ESC).expect("Nothing was written")
        self.assertEqual(path.read_text(), "old")
        self.terminal.type(ENTER).expect("will be replaced").type("y").expect("Wrote")
        self.assertIn("Nothing differs", self.output("import", path))

    def test_a_file_is_chosen_from_a_list(self):
        (self.folder / "from the ward").mkdir()
        (self.folder / "from the ward" / "skills.csv").write_text("specialist,echo_type,minutes\nBrandt,TTE,15\n")
        self.terminal.type("i").expect("Enter lists the files").type(ENTER, "from", ENTER)
        self.terminal.expect("(this whole folder)").type("sk", ENTER).expect("What will change")
        self.terminal.type("y").expect("Imported")
        self.assertEqual(len(self.table("skills")), 1)

    def test_a_backup_and_a_page_can_go_to_the_home_folder(self):
        self.terminal.type("b", "~/copy.db", ENTER).expect("Copied the database")
        self.terminal.type("L", "w").expect("log-newest-first.html").type("~/log.txt", ENTER).expect("Saved as")
        self.assertTrue((self.folder / "copy.db").exists())
        self.assertIn("Imported", (self.folder / "log.txt").read_text())
