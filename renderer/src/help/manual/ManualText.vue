<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import { pageHtml } from './markdown';
import { pictureUrl, type ManualPage } from './pages';

const props = defineProps<{ page: ManualPage }>();
const emit = defineEmits<{ follow: [address: string] }>();
const sheet = useTemplateRef<HTMLElement>('sheet');
const html = computed(() => pageHtml(props.page.path, props.page.markdown, pictureUrl));

function follow(event: MouseEvent): void {
  const link = (event.target as Element).closest('a')?.getAttribute('href');
  if (!link) return;
  event.preventDefault();
  emit('follow', link.slice(1));
}

/** Scrolls to a heading, or else to the top. */
async function turnTo(anchor?: string): Promise<void> {
  if (!sheet.value) return;
  sheet.value.scrollTop = 0;
  const heading = sheet.value.querySelector<HTMLElement>(`[data-anchor="${CSS.escape(anchor ?? '')}"]`);
  // A link that was followed has gone with its page, and the focus with it.
  if (document.activeElement === document.body) (heading ?? sheet.value).focus();
  // The pictures above it would push it down as they load.
  await Promise.allSettled([...sheet.value.querySelectorAll('img')].map((picture) => picture.decode()));
  heading?.scrollIntoView();
}
defineExpose({ turnTo });
</script>

<template>
  <main ref="sheet" tabindex="0" :aria-label="page.title" @click="follow">
    <!-- eslint-disable-next-line vue/no-v-html -- The text is the bundle's own, and any HTML in it is escaped. -->
    <article v-html="html" />
  </main>
</template>

<style scoped>
main {
  overflow: auto;
  background: var(--canvas);
  contain: strict;
}
article {
  max-width: 860px;
  margin: 0 auto;
  padding: 8px 32px 60px;
  font-size: 14px;
  line-height: 1.55;
  user-select: text;
}
article :deep(:is(p, ul, ol, table, pre)) {
  margin: 0 0 12px;
}
article :deep([data-anchor]) {
  margin: 24px 0 8px;
  outline: 0;
  font-size: 14px;
  font-weight: 600;
  scroll-margin-top: 16px;
}
article :deep(h2[data-anchor]) {
  font-size: 24px;
}
article :deep(h3[data-anchor]) {
  font-size: 17px;
}
article :deep(a) {
  color: var(--accent);
}
article :deep(img) {
  max-width: 100%;
  border: 1px solid var(--rule);
  border-radius: var(--radius);
}
article :deep(:is(code, pre)) {
  border-radius: 4px;
  background: var(--hover);
  font:
    12.5px / 1.5 ui-monospace,
    'DejaVu Sans Mono',
    Menlo,
    Consolas,
    monospace;
}
article :deep(code) {
  padding: 1px 4px;
}
article :deep(:is(p, li) > code) {
  display: inline-block;
}
article :deep(pre) {
  padding: 10px 12px;
  overflow-wrap: anywhere;
  white-space: pre-wrap;
}
article :deep(pre code) {
  padding: 0;
  background: none;
}
article :deep(table) {
  width: auto;
  font-size: 13px;
}
article :deep(:is(th, td)) {
  padding: 5px 14px 5px 0;
  border-bottom: 1px solid var(--rule);
  vertical-align: top;
}
article :deep(th:not([align])) {
  text-align: left;
}
</style>
