package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync/atomic"
	"time"

	"github.com/cheggaaa/pb/v3"
	"golang.org/x/term"

	"github.com/nlfsrgen/nlfsrgen/internal/util/progress"
)

const (
	// barDelay keeps quick tasks from flashing a bar.
	barDelay  = 150 * time.Millisecond
	widestBar = 79

	barLayout pb.ProgressBarTemplate = `{{string . "label"}} {{bar . "[" "=" ">" " " "]"}} ` +
		`{{percent . "%3.0f%%"}} {{rtime . "%s left" "" "" | printf "%-11s"}}`
)

// terminalBars draws progress on standard error, if that is a terminal.
func terminalBars() progress.Reporter {
	if !term.IsTerminal(int(os.Stderr.Fd())) {
		return nil
	}
	width := widestBar
	if columns, _, err := term.GetSize(int(os.Stderr.Fd())); err == nil && columns > 1 {
		width = min(width, columns-1)
	}
	return bars(os.Stderr, width)
}

// bars shows one bar at a time: that of the first task to last longer than barDelay.
func bars(w io.Writer, width int) progress.Reporter {
	line := make(chan struct{}, 1)
	return func(label string, total int64) progress.Task {
		b := &bar{finish: make(chan struct{}), cleared: make(chan struct{})}
		go b.draw(w, width, line, label, max(total, 1))
		return b
	}
}

type bar struct {
	steps           atomic.Int64
	finish, cleared chan struct{}
}

func (b *bar) Add(steps int64) { b.steps.Add(steps) }

func (b *bar) Done() {
	close(b.finish)
	<-b.cleared
}

// draw ignores errors in writing: the work goes on without its bar.
func (b *bar) draw(w io.Writer, width int, line chan struct{}, label string, total int64) {
	defer close(b.cleared)
	tick := time.NewTicker(barDelay)
	defer tick.Stop()
	var shown *pb.ProgressBar
	for {
		select {
		case <-b.finish:
			if shown != nil {
				_, _ = fmt.Fprintf(w, "\r%s\r", strings.Repeat(" ", width))
				<-line
			}
			return
		case <-tick.C:
		}
		if shown == nil {
			select {
			case line <- struct{}{}:
				shown = barLayout.New(0).SetTotal(total).SetWidth(width).Set("label", label)
			default:
				continue
			}
		}
		_, _ = fmt.Fprint(w, "\r", shown.SetCurrent(min(b.steps.Load(), total-1)).String())
	}
}
