/* Loads a dump with the real getwin, and prints each cell that is not a plain blank. */
#define NCURSES_WIDECHAR 1
#include <curses.h>
#include <locale.h>

int main(int count, char **names) {
  setlocale(LC_ALL, "");
  newterm("xterm-256color", fopen("/dev/null", "w"), stdin);
  WINDOW *window = count == 2 ? getwin(fopen(names[1], "r")) : NULL;
  if (!window) return 1;
  printf("%dx%d %d,%d\n", getmaxx(window), getmaxy(window), getcurx(window), getcury(window));
  for (int y = 0; y < getmaxy(window); y++) {
    for (int x = 0; x < getmaxx(window); x++) {
      cchar_t cell;
      wchar_t text[CCHARW_MAX + 1];
      attr_t on;
      short pair;
      mvwin_wch(window, y, x, &cell);
      getcchar(&cell, text, &on, &pair, NULL);
      if (text[0] == ' ' && !(on & A_ATTRIBUTES) && !pair) continue;
      printf("%d,%d %ls %s%s%s%s%s%s%d\n", x, y, text, on & A_BOLD ? "B" : "",
             on & A_UNDERLINE ? "U" : "", on & A_REVERSE ? "R" : "", on & A_DIM ? "D" : "",
             on & A_BLINK ? "K" : "", on & A_ALTCHARSET ? "A" : "", pair);
    }
  }
  return 0;
}
