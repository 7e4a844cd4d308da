#include "lang/code/c/lexer/keywords.h"

#include <assert.h>
#include <pthread.h>

typedef struct {
    TokenKind kind;
    const char *shared;
    const char *cpp_only;
} KeywordGroup;

/* Words that are keywords only in some positions, such as `final`, are left to the parser. */
static const KeywordGroup groups[] = {
    {TOKEN_TYPE,
     "void char short int long float double signed unsigned auto _Bool _Complex __signed "
     "__signed__ __int128 __int64 __auto_type",
     "bool wchar_t char8_t char16_t char32_t"},
    {TOKEN_TYPEOF, "typeof __typeof __typeof__ typeof_unqual", "decltype"},
    {TOKEN_QUALIFIER,
     "const volatile restrict register inline _Atomic _Noreturn _Thread_local __const __const__ "
     "__volatile __volatile__ __restrict __restrict__ __inline __inline__ __forceinline __thread "
     "__extension__ __cdecl __stdcall __fastcall",
     "constexpr consteval constinit virtual explicit mutable thread_local typename"},
    {TOKEN_STATIC, "static", ""},
    {TOKEN_EXTERN, "extern", ""},
    {TOKEN_TYPEDEF, "typedef", ""},
    {TOKEN_FRIEND, "", "friend"},
    {TOKEN_STRUCT, "struct", ""},
    {TOKEN_UNION, "union", ""},
    {TOKEN_CLASS, "", "class"},
    {TOKEN_ENUM, "enum", ""},
    {TOKEN_ATTRIBUTE, "__attribute__ __attribute __declspec _Alignas alignas _Pragma __pragma", ""},
    {TOKEN_ASM, "asm __asm __asm__", ""},
    {TOKEN_OPERATOR, "", "operator"},
    {TOKEN_EXCEPTIONS, "", "noexcept throw"},
    {TOKEN_THIS, "", "this"},
    {TOKEN_WORD,
     "sizeof default _Alignof __alignof__ _Generic _Static_assert __VA_ARGS__ __VA_OPT__ __func__ "
     "__FILE__ __LINE__",
     "new delete true false nullptr alignof typeid static_assert static_cast dynamic_cast "
     "const_cast reinterpret_cast co_await co_yield and or not xor"},
    {TOKEN_NAMESPACE, "", "namespace"},
    {TOKEN_USING, "", "using"},
    {TOKEN_TEMPLATE, "", "template"},
    {TOKEN_ACCESS, "", "public protected private"},
    {TOKEN_CONDITION, "if while switch", ""},
    {TOKEN_FOR, "for", ""},
    {TOKEN_CATCH, "", "catch"},
    {TOKEN_TRY, "", "try"},
    {TOKEN_DO, "do", ""},
    {TOKEN_ELSE, "else", ""},
    {TOKEN_CASE, "case", ""},
    {TOKEN_GOTO, "goto __label__", ""},
    {TOKEN_JUMP, "return break continue", "co_return"},
};

/* Sparse, so that most names meet an empty slot at once. */
enum { SLOT_BITS = 12, SLOT_COUNT = 1 << SLOT_BITS };

static Token keywords[UINT8_MAX + 1];
static size_t keyword_count;
static uint8_t slots[SLOT_COUNT]; /* an index into `keywords`, whose first item is unused */

static void add_keywords(const char *list, TokenKind kind, uint8_t flags)
{
    Slice rest = slice_of(list);
    Slice word;
    while (slice_next(&rest, ' ', &word)) {
        assert(keyword_count < UINT8_MAX);
        Token *keyword = &keywords[++keyword_count];
        *keyword = (Token){.text = word.data, .length = word.length, .kind = kind, .flags = flags};
        for (size_t i = 0; i < word.length; i++)
            keyword->hash = word_hash_step(keyword->hash, word.data[i]);
        uint32_t slot = word_hash_slot(keyword->hash, SLOT_BITS);
        while (slots[slot])
            slot = (slot + 1) % SLOT_COUNT;
        slots[slot] = (uint8_t)keyword_count;
    }
}

static void fill_table(void)
{
    for (size_t i = 0; i < COUNT_OF(groups); i++) {
        add_keywords(groups[i].shared, groups[i].kind, 0);
        add_keywords(groups[i].cpp_only, groups[i].kind, TOKEN_CPP_ONLY);
    }
}

void keywords_prepare(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, fill_table);
}

void keywords_classify(Token *word)
{
    word->kind = TOKEN_NAME;
    for (uint32_t slot = word_hash_slot(word->hash, SLOT_BITS); slots[slot];
         slot = (slot + 1) % SLOT_COUNT) {
        const Token *keyword = &keywords[slots[slot]];
        if (keyword->hash == word->hash && slice_equal(token_text(keyword), token_text(word))) {
            word->kind = keyword->kind;
            word->flags |= keyword->flags;
            return;
        }
    }
}
