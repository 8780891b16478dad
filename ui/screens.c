#include "screens.h"

#include "editors/matrix_editor.h"
#include "editors/settings_editor.h"
#include "editors/table_editor.h"
#include "screens/book/book.h"
#include "screens/book/offers.h"
#include "screens/clinics/clinics.h"
#include "screens/data/data.h"
#include "screens/data/mapping_step.h"
#include "screens/needs.h"
#include "screens/plan/whatif.h"
#include "screens/porters/porters.h"
#include "screens/radiology/radiology.h"
#include "screens/roster/compare.h"
#include "screens/roster/roster.h"
#include "screens/shifts/leave_calendar.h"
#include "screens/shifts/my_shifts.h"
#include "widgets/form.h"
#include "widgets/pager.h"
#include "widgets/picker.h"

const ViewType *const screen_tabs[] = {
    &roster_view,    &book_view,    &my_shifts_view, &porters_view,
    &radiology_view, &clinics_view, &data_view,      NULL,
};

const ViewType *const screen_others[] = {
    &needs_view,         &table_editor_view,
    &matrix_editor_view, &settings_editor_view,
    &mapping_view,       &whatif_view,
    &compare_view,       &leave_calendar_view,
    &offers_view,        &clinics_weights_view,
    &form_view,          &picker_view,
    &pager_view,         NULL,
};

int screens_first_tab(const Ui *ui) {
    static const ViewType *const homes[] = {
        [ROLE_CHIEF] = &roster_view, [ROLE_SCHEDULER] = &book_view, [ROLE_STAFF] = &my_shifts_view};
    return ui_find_tab(ui, homes[ui_role(ui)]);
}
