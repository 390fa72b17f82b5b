// First, since it keeps zod from trying `new Function`, which the page's policy forbids.
import '../src/pipeline/settings.ts'
import '@fontsource-variable/inter/wght.css'
import './styles/theme.css'
import './styles/base.css'
import './styles/controls.css'
import { createPinia } from 'pinia'
import { createApp } from 'vue'
import AppWindow from './shell/AppWindow.vue'

createApp(AppWindow).use(createPinia()).mount('#app')
