#include "gcode/read/judge.h"

#include "common/memory.h"
#include "gcode/read/code_index.h"
#include "gcode/read/rules.h"

/* The faults in rules.h that say all there is to say of a line's words. */
static const uint32_t told_faults = FAULT_COMPENSATION | FAULT_ABSOLUTE_CENTRE | FAULT_TURNS |
                                    FAULT_BAD_TURNS | FAULT_NO_END | FAULT_CLOSED_BY_RADIUS;
static const uint32_t centre_letters = LETTER('I') | LETTER('J') | LETTER('K');

typedef struct code {
    const code_entry *entry;
    word_name name;
} code;

/* What a controller has in force before a line. */
typedef struct standing {
    code motion;
    double feed;      /* NaN until it is given or forgotten. */
    double offset_by; /* The diameter with which the tool last left the path. */
    int spindle;
    uint8_t plane;
    bool is_compensating, has_left_path, bars_arcs, has_marker, has_told_of_feed;
} standing;

struct judge {
    const controller_table *table;
    code_index index;
    refusal_list *refusals;
    code plain_motions[MOTION_OTHER];
    standing before;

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

static refusal *refuse_pair(judge *court, const char *cause, word_name first, word_name second) {
    refusals_add(court->refusals, (refusal){cause,
                                            {first, second},
                                            court->now->result->line,
                                            .controller = (uint8_t)court->table->controller});
    return &court->refusals->items[court->refusals->count - 1];
}

static refusal *refuse_word(judge *court, const char *cause, word_name name) {
    return refuse_pair(court, cause, name, (word_name){0});
}

static refusal *refuse(judge *court, const char *cause) { return refuse_word(court, cause, (word_name){0}); }

static code motion_code(const judge *court, int tenths) {
    return (code){code_index_find(&court->index, 'G', tenths, 0), {(float)tenths / 10, 'G'}};
}

judge *judge_create(const controller_table *table, refusal_list *refusals) {
    judge *court = allocate(1, sizeof *court);
    court->table = table;
    court->refusals = refusals;
    code_index_build(&court->index, table);
    for (int motion = 0; motion < MOTION_OTHER; motion++)
        court->plain_motions[motion] = motion_code(court, 10 * motion);
    court->before = (standing){.motion = motion_code(court, table->first_motion), .feed = NAN, .spindle = M5};
    return court;
}

static void judge_marker(judge *court, bool is_first) {
    if (!(court->table->traits & KNOWS_MARKERS))
        refuse(court, "% is not G-code, though most senders leave it out")->is_mild = true;
    else if (court->now->line->has_comment || !(is_first || court->before.has_marker))
        refuse(court, "% must stand alone, on the first line and then again at the end");
    court->before.has_marker |= is_first;
}

static void judge_text(judge *court, const text_line *text, bool is_first) {
    const block *line = court->now->line;
    uint32_t traits = court->table->traits;
    if (text->length + text->end_length > court->table->longest_line)
        refuse(court, "the line has over 252 characters");
    if (line->has_stray_bracket || (line->has_nested_comment && (traits & CLOSES_COMMENTS)))
        refuse(court, "comments do not nest");
    else if (line->has_open_comment && (traits & CLOSES_COMMENTS))
        refuse(court, "the comment is left open");
    if (line->has_late_number && (traits & NUMBERS_FIRST))
        refuse(court, "N must begin its line");
    if (line->is_system && !(traits & KNOWS_DOLLARS))
        refuse(court, "a $ line is not G-code");
    if (line->is_marker)
        judge_marker(court, is_first);
}

static void take_code(judge *court, code next) {
    for (code *other = court->codes; other != court->codes + court->count; other++) {
        if (other->entry->row->group != next.entry->row->group)
            continue;
        if (other->entry->traits & YIELDS)
            *other = next;
        else if (!(next.entry->traits & YIELDS))
            refuse_pair(court,
                        other->name.number == next.name.number ? "the line has @ twice"
                                                               : "@ and @ cannot share a line",
                        other->name, next.name);
        return;
    }
    court->codes[court->count++] = next;
}

static void gather_codes(judge *court) {
    const block *line = court->now->line;
    size_t m_count = 0;
    for (const word *given = line->words; given != line->words + line->count; given++) {
        if (given->letter != 'G' && given->letter != 'M')
            continue;
        int tenths = word_code(given);
        code next = {code_index_find(&court->index, given->letter, tenths,
                                     block_has(line, 'L') ? block_value(line, 'L') : -1),
                     {(float)given->value, given->letter}};
        if (next.entry)
            take_code(court, next);
        else if (given->letter == 'G' && tenths == G10)
            refuse(court, "G10 has no L, or one that does not exist");
        else
            refuse_word(court, "@ does not exist", next.name);
        m_count += given->letter == 'M';
    }
    if (m_count > court->table->most_m_codes)
        refuse(court, "the line has over 4 M codes");
}

/* Finds the motion that acts, which may be the one in force. */
static void gather_motion(judge *court) {
    const code *taker = NULL;
    court->motion = NULL;
    court->traits = 0;
    for (const code *each = court->codes; each != court->codes + court->count; each++) {
        court->traits |= each->entry->traits;
        if (each->entry->row->group == MOTION_GROUP)
            court->motion = each;
        if (!(each->entry->traits & TAKES_AXES))
            continue;
        if (taker)
            refuse_pair(court, "@ and @ cannot share a line, as both use the axis words", taker->name,
                        each->name);
        taker = each;
    }
    const code *in_force = &court->before.motion;
    uint32_t letters = court->now->line->letters;
    bool is_used =
        (letters & court->index.axes) || ((letters & centre_letters) && (in_force->entry->traits & IS_ARC));
    if (!court->motion && is_used && !(court->traits & (TAKES_AXES | TAKES_SPARE_AXES))) {
        court->codes[court->count] = *in_force;
        court->motion = &court->codes[court->count++];
        court->traits |= in_force->entry->traits;
    }
}

static void judge_limits(judge *court, const word_limit *limits, size_t count) {
    const block *line = court->now->line;
    for (const word_limit *limit = limits; limit != limits + count && limit->letter; limit++) {
        if (!block_has(line, limit->letter))
            continue;
        double value = block_value(line, limit->letter);
        if (value < limit->range->least || value > limit->range->most ||
            (limit->range->is_whole && fabs(value - round(value)) >= 1e-4))
            refuse_word(court, limit->range->demand, letter_name(limit->letter));
    }
}

static uint32_t letters_given(const judge *court) {
    const block *line = court->now->line;
    if (!(court->table->traits & MINUS_ONE_IS_NONE))
        return line->letters;
    return line->letters & ~(block_value(line, 'P') == -1 ? LETTER('P') : 0) &
           ~(block_value(line, 'Q') == -1 ? LETTER('Q') : 0);
}

static void judge_words_of(judge *court, const code *each) {
    const code_entry *entry = each->entry;
    uint32_t given = letters_given(court), needs = entry->needs, bans = entry->bans;
    plane flat = court->now->result->plane;
    if (entry->traits & IS_CYCLE)
        needs = each->name.number == court->before.motion.name.number
                    ? 0
                    : needs | LETTER('X') << plane_normal(flat);
    if ((entry->traits & BANS_OUTSIDE_ZX) && flat == PLANE_ZX)
        bans = 0;
    for (uint32_t missing = needs & ~given; missing; missing &= missing - 1)
        refuse_pair(court, "@ needs @", each->name, first_letter(missing));
    if (bans & given)
        refuse_pair(court, "@ cannot have @", each->name, first_letter(bans & given));
    if (entry->needs_one_of && !(entry->needs_one_of & given))
        refuse_word(court, "@ has no word to act on", each->name);
    if ((entry->traits & NEEDS_AXIS) && !(given & court->index.axes))
        refuse_word(court, "@ needs an axis word", each->name);
    if (entry->limited & given)
        judge_limits(court, entry->row->limits, MOST_LIMITS);
}

static void judge_words(judge *court) {
    uint32_t letters = court->now->line->letters, taken = court->index.free_letters | court->index.axes;
    for (const code *each = court->codes; each != court->codes + court->count; each++) {
        taken |= each->entry->takes;
        judge_words_of(court, each);
    }
    for (uint32_t idle = (letters_given(court) | (letters & LETTER('P'))) & ~taken; idle; idle &= idle - 1)
        refuse_word(court, "nothing on the line uses @", first_letter(idle));
    const code *mode = court->motion ? court->motion : &court->before.motion;
    bool is_taken =
        (court->traits & (TAKES_AXES | TAKES_SPARE_AXES)) && !(court->table->traits & NO_AXES_IN_G80);
    if ((letters & court->index.axes) && (mode->entry->traits & IS_CANCEL) && !is_taken)
        refuse(court, "the line has axis words, but no motion is in force, as after G80; set G0 or G1 first");
}

/* Of the tool under the last G41 or G42. */
static double last_diameter(const machine *state) {
    return stretch_diameter(&state->noted.stretches[state->noted.stretch_count - 1]);
}

static void hang_on_radius(refusal *reason, double diameter) {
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

/* The traits that this line's circumstances offend. */
static uint32_t offended_traits(const judge *court) {
    const line_run *now = court->now;
    const machine *state = now->state;
    const step *made = now->result;
    const code *mode = court->motion ? court->motion : &court->before.motion;
    double system = block_value(now->line, 'P');
    bool is_per_turn = made->flags & STEP_PER_TURN;
    const struct {
        uint32_t traits;
        bool is_offended;
    } tests[] = {
        {NEEDS_SPEED, is_per_turn && !(state->speed > 0)},
        {NOT_UNDER_G95, is_per_turn},
        {NEEDS_TRAVEL, goes_nowhere(now)},
        {NEEDS_SPINDLE, court->spindle != M3 && court->spindle != M4},
        {NOT_WITH_M3, court->spindle == M3},
        {NOT_WITH_M4, court->spindle == M4},
        {NEEDS_STRAIGHT_MODE, !(mode->entry->traits & IS_STRAIGHT)},
        {NEEDS_STRAIGHT_MOVE, !(court->traits & IS_STRAIGHT)},
        {NOT_BESIDE_ARC, (court->traits & IS_ARC) && now->asked.of[GROUP_MOTION] != NO_CODE},
        {NOT_UNDER_G91, made->flags & STEP_INCREMENTAL},
        {NOT_UNDER_G93, made->flags & STEP_INVERSE_TIME},
        {NOT_IN_YZ, made->plane == PLANE_YZ},
        {ONLY_IN_XY, made->plane != PLANE_XY},
        {NOT_AFTER_G41, court->before.is_compensating},
        {NO_NEW_PLANE, court->before.is_compensating && made->plane != court->before.plane},
        {NOT_UNDER_G41, made->side},
        {NOT_ON_OWN_SYSTEM, made->side && (system == 0 || system == state->axes[0].system + 1)},
        {IS_CYCLE, now->retracts_below_bottom},
    };
    uint32_t offended = 0;
    for (size_t i = 0; i < LENGTH_OF(tests); i++)
        offended |= tests[i].is_offended ? tests[i].traits : 0;
    return offended;
}

static void judge_circumstances(judge *court) {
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
    uint32_t offended = court->traits & offended_traits(court);
    for (const code *each = court->codes; offended && each != court->codes + court->count; each++)
        for (size_t i = 0; i < LENGTH_OF(causes); i++)
            if (each->entry->traits & offended & causes[i].traits)
                refuse_word(court, causes[i].cause, each->name);
}

static void judge_feed(judge *court) {
    const block *line = court->now->line;
    if ((court->traits & NEEDS_TIME) && (court->now->result->flags & STEP_INVERSE_TIME)) {
        if (!block_has(line, 'F') ||
            (block_value(line, 'F') == 0 && !(court->table->traits & TAKES_ZERO_TIME)))
            refuse(court, "under G93 each feed move needs an F of its own");
    } else if (court->feed == 0) {
        refuse(court, "the feed is 0, or has not been given again since G93, G94 or G95");
        /* One finding is enough until the next F. */
        court->feed = 1;
    } else if (isnan(court->feed) && !court->before.has_told_of_feed) {
        refuse(court, "the move needs a feed, unless an earlier program has left one")->is_mild = true;
        court->before.has_told_of_feed = true;
    }
}

/* The moves that enter and leave G41 and G42. Those that have a path are measured in cutter.c. */
static void judge_leads(judge *court) {
    standing *before = &court->before;
    const step *made = court->now->result;
    if (!made->side) {
        before->bars_arcs |= before->has_left_path;
        before->has_left_path = false;
    }
    if ((court->traits & IS_ARC) && before->bars_arcs)
        hang_on_radius(refuse(court, "the move after G40 must be straight"), before->offset_by);
    if (!(court->traits & (IS_ARC | IS_STRAIGHT)))
        return;
    before->bars_arcs = false;
    if (!has_radius(court->now->state))
        return;
    before->offset_by = last_diameter(court->now->state);
    if (court->traits & NOT_BESIDE_PATH)
        hang_on_radius(refuse(court, "G53 cannot be used under G41 or G42"), before->offset_by);
    else if (!before->has_left_path && made->kind == STEP_NOTE)
        hang_on_radius(
            refuse(court, "G0 or G1 with no axis word is the entry to G41 or G42, and has no length"),
            before->offset_by);
    before->has_left_path = true;
}

static void follow_words(judge *court) {
    const line_run *now = court->now;
    court->feed = court->traits & FORGETS_FEED ? 0 : court->before.feed;
    if (block_has(now->line, 'F') && !(now->result->flags & STEP_INVERSE_TIME))
        court->feed = block_value(now->line, 'F');
    court->spindle = now->asked.changes_tool ? M5 : court->before.spindle;
    if (now->asked.spindle != NO_CODE)
        court->spindle = now->asked.spindle;
}

static void finish_line(judge *court) {
    standing *before = &court->before;
    const step *made = court->now->result;
    if (made->flags & STEP_ENDS_PROGRAM)
        before->motion = motion_code(court, G1);
    else if (court->motion && !(court->traits & NOT_MODAL))
        before->motion = *court->motion;
    before->feed = court->feed;
    before->spindle = court->spindle;
    before->plane = made->plane;
    before->is_compensating = made->side;
}

/* Nearly every line is a plain move among others like it, which a few tests on sets can pass. */
static bool passes_as_plain(judge *court) {
    const line_run *now = court->now;
    const block *line = now->line;
    standing *before = &court->before;
    int asked = now->asked.of[GROUP_MOTION];
    if (now->result->kind != STEP_MOVE || now->asked.count != (asked != NO_CODE) || now->result->faults ||
        (now->result->flags & (STEP_INVERSE_TIME | STEP_PER_TURN)))
        return false;
    code motion = asked == NO_CODE ? before->motion : court->plain_motions[now->result->motion];
    uint32_t plain =
        court->index.axes | court->index.free_letters | (motion.entry->takes & ~motion.entry->limited);
    double feed = block_has(line, 'F') ? block_value(line, 'F') : before->feed;
    bool is_settled = !(court->table->traits & COMPENSATES) ||
                      (!before->bars_arcs && before->has_left_path == (now->result->side != 0));
    if ((line->letters & ~plain) || !(motion.entry->traits & (IS_STRAIGHT | IS_ARC)) || !(feed > 0) ||
        !is_settled)
        return false;
    if (line->letters & court->index.limited)
        judge_limits(court, court->table->limits, court->table->limit_count);
    before->motion = motion;
    before->feed = feed;
    return true;
}

void judge_line(judge *court, const line_run *now, const text_line *text, bool is_first) {
    court->now = now;
    court->count = 0;
    judge_text(court, text, is_first);
    if (passes_as_plain(court))
        return;
    size_t earlier = court->refusals->count;
    uint32_t letters = now->line->letters;
    if (letters & (LETTER('G') | LETTER('M')))
        gather_codes(court);
    for (uint32_t unknown = letters & ~court->index.letters; unknown; unknown &= unknown - 1)
        refuse_word(court, "the letter @ does not exist", first_letter(unknown));
    bool is_understood = court->refusals->count == earlier;
    gather_motion(court);
    follow_words(court);
    if (is_understood) {
        if (letters & court->index.limited)
            judge_limits(court, court->table->limits, court->table->limit_count);
        judge_words(court);
        judge_circumstances(court);
    }
    uint32_t faults = now->result->faults & told_faults;
    if (faults && rules_faults_for(faults, court->table->controller))
        court->refusals->count = earlier;
    if (court->traits & NEEDS_FEED)
        judge_feed(court);
    if (court->table->traits & COMPENSATES)
        judge_leads(court);
    finish_line(court);
}
