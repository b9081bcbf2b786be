#include "gcode/read/line_checker.h"

#include "common/memory.h"
#include "gcode/read/code_index.h"
#include "gcode/read/rules.h"

/* rules.h reports these faults in full, so the words of such a line are not checked again here. */
static const uint32_t told_faults = FAULT_COMPENSATION | FAULT_ABSOLUTE_CENTRE | FAULT_TURNS |
                                    FAULT_BAD_TURNS | FAULT_NO_END | FAULT_CLOSED_BY_RADIUS;
static const uint32_t centre_letters = LETTER('I') | LETTER('J') | LETTER('K');

typedef struct code {
    const code_entry *entry;
    word_name name;
} code;

/* What a controller has in force before a line. */
typedef struct modal_state {
    code motion;
    double feed;      /* NaN until it is given or forgotten. */
    double offset_by; /* The diameter with which the tool last left the path. */
    int spindle;
    uint8_t plane;
    bool is_compensating, has_left_path, bars_arcs, has_marker, has_told_of_feed;
} modal_state;

struct line_checker {
    const controller_table *table;
    code_index index;
    refusal_list *refusals;
    code plain_motions[MOTION_OTHER];
    modal_state before;

    const line_run *now;
    code codes[MOST_WORDS + 1]; /* The line's, and the motion in force if the line uses it. */
    size_t count;
    const code *motion; /* The one that acts, or NULL. */
    uint32_t traits;    /* Of all of them. */
    double feed;
    int spindle;
};

static word_name letter_name(char letter) { return (word_name){NAN, letter}; }

static word_name first_letter(uint32_t letters) { return letter_name((char)('A' + __builtin_ctz(letters))); }

static refusal *refuse_pair(line_checker *checker, const char *cause, word_name first, word_name second) {
    refusals_add(checker->refusals, (refusal){cause,
                                              {first, second},
                                              checker->now->result->line,
                                              .controller = (uint8_t)checker->table->controller});
    return &checker->refusals->items[checker->refusals->count - 1];
}

static refusal *refuse_word(line_checker *checker, const char *cause, word_name name) {
    return refuse_pair(checker, cause, name, (word_name){0});
}

static refusal *refuse(line_checker *checker, const char *cause) {
    return refuse_word(checker, cause, (word_name){0});
}

static code motion_code(const line_checker *checker, int tenths) {
    return (code){code_index_find(&checker->index, 'G', tenths, 0), {(float)tenths / 10, 'G'}};
}

line_checker *line_checker_create(const controller_table *table, refusal_list *refusals) {
    line_checker *checker = allocate(1, sizeof *checker);
    checker->table = table;
    checker->refusals = refusals;
    code_index_build(&checker->index, table);
    for (int motion = 0; motion < MOTION_OTHER; motion++)
        checker->plain_motions[motion] = motion_code(checker, 10 * motion);
    checker->before =
        (modal_state){.motion = motion_code(checker, table->first_motion), .feed = NAN, .spindle = M5};
    return checker;
}

static void check_marker(line_checker *checker, bool is_first) {
    if (!(checker->table->traits & KNOWS_MARKERS))
        refuse(checker, "% is not G-code, though most senders leave it out")->is_mild = true;
    else if (checker->now->line->has_comment || !(is_first || checker->before.has_marker))
        refuse(checker, "% must stand alone, on the first line and then again at the end");
    checker->before.has_marker |= is_first;
}

static void check_text(line_checker *checker, const text_line *text, bool is_first) {
    const block *line = checker->now->line;
    uint32_t traits = checker->table->traits;
    if (text->length + text->end_length > checker->table->longest_line)
        refuse(checker, "the line has over 252 characters");
    if (line->has_stray_bracket || (line->has_nested_comment && (traits & CLOSES_COMMENTS)))
        refuse(checker, "comments do not nest");
    else if (line->has_open_comment && (traits & CLOSES_COMMENTS))
        refuse(checker, "the comment is left open");
    if (line->has_late_number && (traits & NUMBERS_FIRST))
        refuse(checker, "N must begin its line");
    if (line->is_system && !(traits & KNOWS_DOLLARS))
        refuse(checker, "a $ line is not G-code");
    if (line->is_marker)
        check_marker(checker, is_first);
}

static void take_code(line_checker *checker, code next) {
    for (code *other = checker->codes; other != checker->codes + checker->count; other++) {
        if (other->entry->row->group != next.entry->row->group)
            continue;
        if (other->entry->traits & YIELDS)
            *other = next;
        else if (!(next.entry->traits & YIELDS))
            refuse_pair(checker,
                        other->name.number == next.name.number ? "the line has @ twice"
                                                               : "@ and @ cannot share a line",
                        other->name, next.name);
        return;
    }
    checker->codes[checker->count++] = next;
}

static void gather_codes(line_checker *checker) {
    const block *line = checker->now->line;
    size_t m_count = 0;
    for (const word *given = line->words; given != line->words + line->count; given++) {
        if (given->letter != 'G' && given->letter != 'M')
            continue;
        int tenths = word_code(given);
        code next = {code_index_find(&checker->index, given->letter, tenths,
                                     block_has(line, 'L') ? block_value(line, 'L') : -1),
                     {(float)given->value, given->letter}};
        if (next.entry)
            take_code(checker, next);
        else if (given->letter == 'G' && tenths == G10)
            refuse(checker, "G10 has no L, or one that does not exist");
        else
            refuse_word(checker, "@ does not exist", next.name);
        m_count += given->letter == 'M';
    }
    if (m_count > checker->table->most_m_codes)
        refuse(checker, "the line has over 4 M codes");
}

/* Finds the motion that acts, which may be the one in force. */
static void gather_motion(line_checker *checker) {
    const code *taker = NULL;
    checker->motion = NULL;
    checker->traits = 0;
    for (const code *each = checker->codes; each != checker->codes + checker->count; each++) {
        checker->traits |= each->entry->traits;
        if (each->entry->row->group == MOTION_GROUP)
            checker->motion = each;
        if (!(each->entry->traits & TAKES_AXES))
            continue;
        if (taker)
            refuse_pair(checker, "@ and @ cannot share a line, as both use the axis words", taker->name,
                        each->name);
        taker = each;
    }
    const code *in_force = &checker->before.motion;
    uint32_t letters = checker->now->line->letters;
    bool is_used =
        (letters & checker->index.axes) || ((letters & centre_letters) && (in_force->entry->traits & IS_ARC));
    if (!checker->motion && is_used && !(checker->traits & (TAKES_AXES | TAKES_SPARE_AXES))) {
        checker->codes[checker->count] = *in_force;
        checker->motion = &checker->codes[checker->count++];
        checker->traits |= in_force->entry->traits;
    }
}

static void check_limits(line_checker *checker, const word_limit *limits, size_t count) {
    const block *line = checker->now->line;
    for (const word_limit *limit = limits; limit != limits + count && limit->letter; limit++) {
        if (!block_has(line, limit->letter))
            continue;
        double value = block_value(line, limit->letter);
        if (value < limit->range->least || value > limit->range->most ||
            (limit->range->is_whole && fabs(value - round(value)) >= 1e-4))
            refuse_word(checker, limit->range->demand, letter_name(limit->letter));
    }
}

static uint32_t letters_given(const line_checker *checker) {
    const block *line = checker->now->line;
    if (!(checker->table->traits & MINUS_ONE_IS_NONE))
        return line->letters;
    return line->letters & ~(block_value(line, 'P') == -1 ? LETTER('P') : 0) &
           ~(block_value(line, 'Q') == -1 ? LETTER('Q') : 0);
}

static void check_words_of(line_checker *checker, const code *each) {
    const code_entry *entry = each->entry;
    uint32_t given = letters_given(checker), needs = entry->needs, bans = entry->bans;
    plane flat = checker->now->result->plane;
    if (entry->traits & IS_CYCLE)
        needs = each->name.number == checker->before.motion.name.number
                    ? 0
                    : needs | LETTER('X') << plane_normal(flat);
    if ((entry->traits & BANS_OUTSIDE_ZX) && flat == PLANE_ZX)
        bans = 0;
    for (uint32_t missing = needs & ~given; missing; missing &= missing - 1)
        refuse_pair(checker, "@ needs @", each->name, first_letter(missing));
    if (bans & given)
        refuse_pair(checker, "@ cannot have @", each->name, first_letter(bans & given));
    if (entry->needs_one_of && !(entry->needs_one_of & given))
        refuse_word(checker, "@ has no word to act on", each->name);
    if ((entry->traits & NEEDS_AXIS) && !(given & checker->index.axes))
        refuse_word(checker, "@ needs an axis word", each->name);
    if (entry->limited & given)
        check_limits(checker, entry->row->limits, MOST_LIMITS);
}

static void check_words(line_checker *checker) {
    uint32_t letters = checker->now->line->letters, taken = checker->index.free_letters | checker->index.axes;
    for (const code *each = checker->codes; each != checker->codes + checker->count; each++) {
        taken |= each->entry->takes;
        check_words_of(checker, each);
    }
    for (uint32_t idle = (letters_given(checker) | (letters & LETTER('P'))) & ~taken; idle; idle &= idle - 1)
        refuse_word(checker, "nothing on the line uses @", first_letter(idle));
    const code *mode = checker->motion ? checker->motion : &checker->before.motion;
    bool is_taken =
        (checker->traits & (TAKES_AXES | TAKES_SPARE_AXES)) && !(checker->table->traits & NO_AXES_IN_G80);
    if ((letters & checker->index.axes) && (mode->entry->traits & IS_CANCEL) && !is_taken)
        refuse(checker,
               "the line has axis words, but no motion is in force, as after G80; set G0 or G1 first");
}

/* Of the tool under the last G41 or G42. */
static double last_diameter(const machine *state) {
    return section_diameter(&state->noted.sections[state->noted.section_count - 1]);
}

static void depends_on_radius(refusal *reason, double diameter) {
    reason->needs_radius = true;
    reason->is_mild = isnan(diameter);
}

static bool has_radius(const machine *state) { return state->side && last_diameter(state) != 0; }

static bool goes_nowhere(const line_run *now) {
    const step *probe = now->result;
    return probe->kind == STEP_CYCLE && curve_is_point(&probe->path) &&
           probe->start_depth == probe->end_depth &&
           ((probe->flags & STEP_INCREMENTAL) || !(now->axes & ~probe->known_at_start)) &&
           !has_other_axis(now);
}

/* The traits whose conditions the current modes violate. */
static uint32_t violated_traits(const line_checker *checker) {
    const line_run *now = checker->now;
    const machine *state = now->state;
    const step *made = now->result;
    const code *mode = checker->motion ? checker->motion : &checker->before.motion;
    double system = block_value(now->line, 'P');
    bool is_per_turn = made->flags & STEP_PER_TURN;
    const struct {
        uint32_t traits;
        bool is_violated;
    } tests[] = {
        {NEEDS_SPEED, is_per_turn && !(state->speed > 0)},
        {NOT_UNDER_G95, is_per_turn},
        {NEEDS_TRAVEL, goes_nowhere(now)},
        {NEEDS_SPINDLE, checker->spindle != M3 && checker->spindle != M4},
        {NOT_WITH_M3, checker->spindle == M3},
        {NOT_WITH_M4, checker->spindle == M4},
        {NEEDS_STRAIGHT_MODE, !(mode->entry->traits & IS_STRAIGHT)},
        {NEEDS_STRAIGHT_MOVE, !(checker->traits & IS_STRAIGHT)},
        {NOT_BESIDE_ARC, (checker->traits & IS_ARC) && now->asked.of[GROUP_MOTION] != NO_CODE},
        {NOT_UNDER_G91, made->flags & STEP_INCREMENTAL},
        {NOT_UNDER_G93, made->flags & STEP_INVERSE_TIME},
        {NOT_IN_YZ, made->plane == PLANE_YZ},
        {ONLY_IN_XY, made->plane != PLANE_XY},
        {NOT_AFTER_G41, checker->before.is_compensating},
        {NO_NEW_PLANE, checker->before.is_compensating && made->plane != checker->before.plane},
        {NOT_UNDER_G41, made->side},
        {NOT_ON_OWN_SYSTEM, made->side && (system == 0 || system == state->axes[0].system + 1)},
        {IS_CYCLE, now->retracts_below_bottom},
    };
    uint32_t violated = 0;
    for (size_t i = 0; i < LENGTH_OF(tests); i++)
        violated |= tests[i].is_violated ? tests[i].traits : 0;
    return violated;
}

static void check_modes(line_checker *checker) {
    static const struct {
        uint32_t traits;
        const char *cause;
    } causes[] = {
        {NEEDS_SPEED, "under G95, @ needs an S of more than 0"},
        {NOT_UNDER_G95, "@ cannot be used under G95"},
        {NEEDS_TRAVEL, "@ aims at where the tool is"},
        {NEEDS_SPINDLE, "@ needs the spindle to turn"},
        {NOT_WITH_M3 | NOT_WITH_M4, "@ needs the spindle to turn the other way"},
        {NEEDS_STRAIGHT_MODE | NEEDS_STRAIGHT_MOVE, "@ needs G0 or G1"},
        {NOT_BESIDE_ARC, "@ cannot share a line with G2 or G3"},
        {NOT_UNDER_G91, "@ cannot be used under G91"},
        {NOT_UNDER_G93, "@ cannot be used under G93"},
        {NOT_IN_YZ | ONLY_IN_XY, "@ cannot be used in this plane"},
        {NOT_AFTER_G41 | NO_NEW_PLANE | NOT_UNDER_G41 | NOT_ON_OWN_SYSTEM,
         "@ cannot be used under G41 or G42; put a G40 on a line before it"},
        {IS_CYCLE, "the R of @ lies below the bottom of its hole"},
    };
    uint32_t violated = checker->traits & violated_traits(checker);
    for (const code *each = checker->codes; violated && each != checker->codes + checker->count; each++)
        for (size_t i = 0; i < LENGTH_OF(causes); i++)
            if (each->entry->traits & violated & causes[i].traits)
                refuse_word(checker, causes[i].cause, each->name);
}

static void check_feed(line_checker *checker) {
    const block *line = checker->now->line;
    if ((checker->traits & NEEDS_TIME) && (checker->now->result->flags & STEP_INVERSE_TIME)) {
        if (!block_has(line, 'F') ||
            (block_value(line, 'F') == 0 && !(checker->table->traits & TAKES_ZERO_TIME)))
            refuse(checker, "under G93 each feed move needs an F of its own");
    } else if (checker->feed == 0) {
        refuse(checker, "the feed is 0, or has not been given again since G93, G94 or G95");
        /* One finding is enough until the next F. */
        checker->feed = 1;
    } else if (isnan(checker->feed) && !checker->before.has_told_of_feed) {
        refuse(checker, "the move needs a feed, unless an earlier program has left one")->is_mild = true;
        checker->before.has_told_of_feed = true;
    }
}

/* The moves that enter and leave G41 and G42. Those that have a path are measured in cutter.c. */
static void check_leads(line_checker *checker) {
    modal_state *before = &checker->before;
    const step *made = checker->now->result;
    if (!made->side) {
        before->bars_arcs |= before->has_left_path;
        before->has_left_path = false;
    }
    if ((checker->traits & IS_ARC) && before->bars_arcs)
        depends_on_radius(refuse(checker, "the move after G40 must be straight"), before->offset_by);
    if (!(checker->traits & (IS_ARC | IS_STRAIGHT)))
        return;
    before->bars_arcs = false;
    if (!has_radius(checker->now->state))
        return;
    before->offset_by = last_diameter(checker->now->state);
    if (checker->traits & NOT_BESIDE_PATH)
        depends_on_radius(refuse(checker, "G53 cannot be used under G41 or G42"), before->offset_by);
    else if (!before->has_left_path && made->kind == STEP_NOTE)
        depends_on_radius(
            refuse(checker, "G0 or G1 with no axis word is the entry to G41 or G42, and has no length"),
            before->offset_by);
    before->has_left_path = true;
}

static void follow_words(line_checker *checker) {
    const line_run *now = checker->now;
    checker->feed = checker->traits & FORGETS_FEED ? 0 : checker->before.feed;
    if (block_has(now->line, 'F') && !(now->result->flags & STEP_INVERSE_TIME))
        checker->feed = block_value(now->line, 'F');
    checker->spindle = now->asked.changes_tool ? M5 : checker->before.spindle;
    if (now->asked.spindle != NO_CODE)
        checker->spindle = now->asked.spindle;
}

static void finish_line(line_checker *checker) {
    modal_state *before = &checker->before;
    const step *made = checker->now->result;
    if (made->flags & STEP_ENDS_PROGRAM)
        before->motion = motion_code(checker, G1);
    else if (checker->motion && !(checker->traits & NOT_MODAL))
        before->motion = *checker->motion;
    before->feed = checker->feed;
    before->spindle = checker->spindle;
    before->plane = made->plane;
    before->is_compensating = made->side;
}

/* A fast path: nearly every line is a plain move, which a few tests on bit sets can accept. */
static bool passes_as_plain(line_checker *checker) {
    const line_run *now = checker->now;
    const block *line = now->line;
    modal_state *before = &checker->before;
    int asked = now->asked.of[GROUP_MOTION];
    if (now->result->kind != STEP_MOVE || now->asked.count != (asked != NO_CODE) || now->result->faults ||
        (now->result->flags & (STEP_INVERSE_TIME | STEP_PER_TURN)))
        return false;
    code motion = asked == NO_CODE ? before->motion : checker->plain_motions[now->result->motion];
    uint32_t plain =
        checker->index.axes | checker->index.free_letters | (motion.entry->takes & ~motion.entry->limited);
    double feed = block_has(line, 'F') ? block_value(line, 'F') : before->feed;
    bool is_settled = !(checker->table->traits & COMPENSATES) ||
                      (!before->bars_arcs && before->has_left_path == (now->result->side != 0));
    if ((line->letters & ~plain) || !(motion.entry->traits & (IS_STRAIGHT | IS_ARC)) || !(feed > 0) ||
        !is_settled)
        return false;
    if (line->letters & checker->index.limited)
        check_limits(checker, checker->table->limits, checker->table->limit_count);
    before->motion = motion;
    before->feed = feed;
    return true;
}

void line_checker_check(line_checker *checker, const line_run *now, const text_line *text, bool is_first) {
    checker->now = now;
    checker->count = 0;
    check_text(checker, text, is_first);
    if (passes_as_plain(checker))
        return;
    size_t earlier = checker->refusals->count;
    uint32_t letters = now->line->letters;
    if (letters & (LETTER('G') | LETTER('M')))
        gather_codes(checker);
    for (uint32_t unknown = letters & ~checker->index.letters; unknown; unknown &= unknown - 1)
        refuse_word(checker, "the letter @ does not exist", first_letter(unknown));
    bool is_understood = checker->refusals->count == earlier;
    gather_motion(checker);
    follow_words(checker);
    if (is_understood) {
        if (letters & checker->index.limited)
            check_limits(checker, checker->table->limits, checker->table->limit_count);
        check_words(checker);
        check_modes(checker);
    }
    uint32_t faults = now->result->faults & told_faults;
    if (faults && rules_faults_for(faults, checker->table->controller))
        checker->refusals->count = earlier;
    if (checker->traits & NEEDS_FEED)
        check_feed(checker);
    if (checker->table->traits & COMPENSATES)
        check_leads(checker);
    finish_line(checker);
}
