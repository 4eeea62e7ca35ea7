<script setup lang="ts">
import { useEventListener } from '@vueuse/core';
import { shallowRef, watch } from 'vue';

/** The very page that is saved, in a frame that runs no script. The last one stays, dimmed, until the next. */
const props = defineProps<{ html: string | undefined }>();

/** Lays out each chapter only when it comes into view. The heights are then guesses, so it cannot keep a place. */
const LAZY_CHAPTERS = '<style>article{content-visibility:auto;contain-intrinsic-size:auto 3000px}</style>';

const shown = shallowRef<string>();
let scrolled = 0;

watch(
  () => props.html,
  (html) => {
    if (html) shown.value = scrolled === 0 ? html + LAZY_CHAPTERS : html;
  },
  { immediate: true },
);

/** The frame would swallow a dropped file, so it lets a drag through to the window. */
const isDraggedOver = shallowRef(false);
useEventListener(['drop', 'pointermove'], () => (isDraggedOver.value = false));

function adopt({ target }: Event): void {
  const page = (target as HTMLIFrameElement).contentWindow;
  if (!page) return;
  page.addEventListener('dragenter', () => (isDraggedOver.value = true));
  page.scrollTo(0, scrolled);
  page.addEventListener('scroll', () => (scrolled = page.scrollY));
  // A link would be resolved against the app's own address.
  page.addEventListener('click', (event) => {
    const address = (event.target as Element).closest('a')?.getAttribute('href');
    if (!address) return;
    event.preventDefault();
    page.document.getElementById(address.slice(1))?.scrollIntoView();
  });
}
</script>

<template>
  <iframe
    v-if="shown"
    :class="{ stale: !html, passive: isDraggedOver }"
    :srcdoc="shown"
    sandbox="allow-same-origin"
    title="Preview of the report"
    data-testid="report-preview"
    @load="adopt"
  />
  <slot v-else />
</template>

<style scoped>
iframe {
  width: 100%;
  height: 100%;
  border: 0;
}
.passive {
  pointer-events: none;
}
.stale {
  opacity: 0.35;
}
</style>
