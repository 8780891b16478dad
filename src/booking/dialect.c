#include "booking/dialect.h"

const Dialect requests_dialect = {
    (const ColumnHabit[]){
        /* "Patient" is as often the name as the id, and "ID" as often the row's number. */
        {"patient",
         "patient|mrn|patient id|patient number|patient no|hospital number|hospital no|hosp no|"
         "medical record number|unit number|pas number|pas id|local patient id|urn",
         "nhs number|nhs no|chi number|chi|id", "mrn|id|number|no"},
        {"echo_type",
         "procedure|procedure name|test|test name|exam|exam name|examination|investigation|study "
         "type",
         "procedure description|order|order name|study|procedure code|test code",
         "procedure|test|exam|investigation|study"},
        {"name", "full name", "patient|surname|last name|family name", .personal = true},
        {"birth_date", "birthday|patient dob", .hints = "birth|dob", .past = true},
        {"phone", "phone number|telephone number|contact number|tel|tel no",
         "mobile|mobile phone|mobile number|cell phone|home phone|home tel", "tel|mobile"},
        {"referrer",
         "referring clinician|referring doctor|referring physician|requested by|ordering "
         "provider|requesting clinician|ordered by",
         "consultant|gp", "referring|requesting|ordering"},
        {"priority", "clinical priority|priority type|referral priority|order priority",
         .hints = "urgency"},
        {"inpatient_at",
         .words = "op=|out patient=|outpatients=|day case=", .signs = "inpatient|inpatients|ip"},
        {"not_before", "earliest date", .hints = "earliest|unavailable"},
        {"due_by", "target date|breach date|deadline|see by|latest date|required by",
         .hints = "target|breach|due|deadline|latest"},
        {"asked_on",
         "referral date|date referred|date of referral|request date|date requested|requested "
         "on|order date|date ordered",
         "clock start|date received|received|date added|added to list|referred",
         "referral|referred|request|requested|ordered|received|listed"},
        {"referral", "referral no|request id|order id|order no|accession number|accession|ubrn"},
        {0},
    },
    .void_words = "cancelled|canceled|rejected|declined|withdrawn|deleted|removed|discharged|"
                  "deceased|completed|complete|done|attended|closed",
    .doubtful_words = "booked|scheduled|suspended|on hold|paused|seen|draft|duplicate",
};
