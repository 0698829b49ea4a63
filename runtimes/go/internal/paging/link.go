package paging

import (
	"fmt"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"example.com/runtime/internal/request"
)

var (
	linkPattern     = regexp.MustCompile(`<([^>]*)>([^<]*)`)
	relationPattern = regexp.MustCompile(`(?i);\s*rel\s*=\s*(?:"([^"]*)"|([^\s;,]+))`)
)

// Link follows a URL from the answer, or else from its Link header.
type Link struct {
	Next Keys
}

func (l Link) next(page Fetched) (*request.Call, error) {
	link, _ := l.Next.follow(page.data).(string)
	if link == "" {
		link = nextLink(strings.Join(page.response.HTTP.Header.Values("Link"), ","))
	}
	if link == "" {
		return nil, nil
	}
	asked, err := url.Parse(page.response.AskedURL)
	if err != nil {
		return nil, err
	}
	answered := asked
	if last := page.response.HTTP.Request; last != nil {
		answered = last.URL
	}
	target, err := answered.Parse(link)
	switch {
	case err != nil:
		return nil, fmt.Errorf("the link to the next page: %w", err)
	case target.String() == asked.String() || target.String() == answered.String():
		return nil, nil
	case !request.IsSameOrigin(target, asked):
		return nil, fmt.Errorf("the link to the next page leads away from the API, to %s", target.Host)
	}
	page.call.URL = target.String()
	return &page.call, nil
}

func nextLink(header string) string {
	for _, link := range linkPattern.FindAllStringSubmatch(header, -1) {
		relation := relationPattern.FindStringSubmatch(link[2])
		if relation != nil && slices.Contains(strings.Fields(strings.ToLower(relation[1]+relation[2])), "next") {
			return link[1]
		}
	}
	return ""
}
